using EegMl.Core;

namespace EegMl.Scoring.Tests;

public sealed class EnrolmentTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly EegModel model;
    private readonly Gallery gallery;

    public EnrolmentTests()
    {
        model = EegModel.Load(TinyStudy.WriteModel(folder["model.onnx"]));
        gallery = Gallery.Open(folder["gallery"], model);
        gallery.Enroll("007", TinyStudy.Record(20));
    }

    public void Dispose()
    {
        model.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("007", 21, "does not match 007's template")]
    [InlineData("twin", 20, "matches 007")]
    public void A_recording_under_the_wrong_id_is_refused_and_changes_nothing(string subject, int person, string reason)
    {
        var before = File.ReadAllText(folder["gallery"]);
        var error = Assert.Throws<BadInputException>(() => gallery.Enroll(subject, TinyStudy.Record(person, take: 1)));
        Assert.Contains(reason, error.Message);
        Assert.Equal(before, File.ReadAllText(folder["gallery"]));
    }

    [Fact]
    public void Two_people_cannot_be_enrolled_as_one_in_a_single_call() => Assert.Contains(
        "P22-0 cannot be used",
        Assert.Throws<BadInputException>(() => gallery.Enroll("new", TinyStudy.Record(21), TinyStudy.Record(22))).Message);

    [Fact]
    public void A_forced_enrolment_is_stored_with_a_warning()
    {
        var person = gallery.ForceEnroll("007", TinyStudy.Record(21));
        Assert.Equal(2, person.Recordings);
        Assert.Contains("does not match", Assert.Single(person.Warnings));
    }

    [Fact]
    public void Two_templates_that_match_alike_name_nobody()
    {
        gallery.ForceEnroll("twin", TinyStudy.Record(20));
        var decision = gallery.Identify(TinyStudy.Record(20, take: 1));
        Assert.Null(decision.Subject);
        Assert.Contains("too close to call", decision.Reason);
    }
}
