namespace EegMl.AutoML.Tests;

// The switch holds for the whole process, so no other test may run meanwhile.
[CollectionDefinition(nameof(NoteWordingTests), DisableParallelization = true)]
[Collection(nameof(NoteWordingTests))]
public sealed class NoteWordingTests : IDisposable
{
    private const string KeepFlags = "EegMl.KeepFlagsInMessages";

    public void Dispose() => AppContext.SetSwitch(KeepFlags, true);

    [Theory]
    [InlineData(true, "Give more --time.")]
    [InlineData(false, "Give more 'Time'.")]
    public void A_note_names_the_flag_in_the_tool_and_the_property_in_a_program(bool isTool, string expected)
    {
        AppContext.SetSwitch(KeepFlags, isTool);
        var heard = new List<string>();
        var log = new RunLog(new ProgressListener(news => heard.Add(news.Message)));

        log.Note("Give more --time.");

        Assert.Equal([expected], log.Notes);
        Assert.Equal([expected], heard);
    }
}
