using System.Globalization;

namespace EegMl.Core.Tests;

public class StageTextTests
{
    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Every_kind_of_option_is_read_and_written_alike_in_any_culture(string name)
    {
        var before = CultureInfo.CurrentCulture;
        try
        {
            // Built by hand where the machine has no culture data.
            var culture = (CultureInfo)(CultureInfo.GetCultures(CultureTypes.AllCultures).FirstOrDefault(known => known.Name == name) ?? before).Clone();
            culture.NumberFormat.NumberDecimalSeparator = name == "en-US" ? "." : ",";
            CultureInfo.CurrentCulture = culture;
            var stage = Parse(" MINI_SAMPLE ( LowHz = 0.5, ITERATIONS=-7, log=yes, taper=FLATTOP, shares=[1%,2%], path=a/b.onnx ) ");
            Assert.Equal("mini-sample(iterations=-7, log=true, low-hz=0.5, path=a/b.onnx, shares=[1%, 2%], taper=flat-top)", stage.ToString());
            Assert.Equal(0.5, stage.LowHz);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Defaults_are_written_only_on_request()
    {
        Assert.Equal("mini-sample", new Sample { Shares = [new(50)] }.ToString());
        Assert.Equal("mini-sample(iterations=3, log=false, low-hz=1, path=none, shares=[50%], taper=hann)", StageText.Format(new Sample(), all: true));
    }

    [Theory]
    [InlineData("")]
    [InlineData("none")]
    [InlineData("None")]
    [InlineData("no-ne")]
    [InlineData(" two words ")]
    [InlineData("a,b=(c]")]
    [InlineData("say \"hi\", \"")]
    [InlineData(@"C:\models\é.onnx")]
    public void Any_text_survives_a_round_trip(string text) => Assert.Equal(text, Parse(new Sample { Path = text, Log = true }.ToString()).Path);

    [Fact]
    public void None_is_null_and_an_option_set_to_its_default_counts_as_given()
    {
        var (stage, given) = StageText.Parse("mini-sample(low-hz=none, iterations=3)", [new Sample()], "feature");
        Assert.Null(stage.LowHz);
        Assert.Equal(["Iterations", "LowHz"], given.Order());
    }

    [Fact]
    public void Changing_an_option_leaves_the_original_alone()
    {
        var original = new Sample();
        Assert.Equal(9, StageText.Get(StageText.With(original, nameof(Sample.Iterations), 9), nameof(Sample.Iterations)));
        Assert.Equal(3, original.Iterations);
    }

    [Fact]
    public void Splitting_respects_brackets_and_quotes() => Assert.Equal(["a(b, [c, d])", "\"e,(\"", "f"], StageText.Split("a(b, [c, d]), \"e,(\",, f,", ','));

    [Theory]
    [InlineData("mini-smaple", "There is no feature called 'mini-smaple'. Did you mean mini-sample?")]
    [InlineData("mini-sample(log=true", "lacks its closing bracket")]
    [InlineData("mini-sample(tapir=hann)", "has no option 'tapir'. Did you mean taper?")]
    [InlineData("mini-sample(log)", "write log=VALUE")]
    [InlineData("mini-sample(log=maybe)", "log must be true or false, not 'maybe'")]
    [InlineData("mini-sample(iterations=1.5)", "iterations must be a whole number")]
    [InlineData("mini-sample(iterations=none)", "iterations must be a whole number")]
    [InlineData("mini-sample(low-hz=NaN)", "low-hz must be a number")]
    [InlineData("mini-sample(low-hz=1e999)", "low-hz must be a number")]
    [InlineData("mini-sample(taper=1)", "one of hann, flat-top")]
    [InlineData("mini-sample(shares=[5])", "'5' lacks its %")]
    [InlineData("mini-sample(shares=none)", "shares cannot be none")]
    [InlineData("mini-sample(log=true, Log=false)", "log is given twice")]
    public void A_mistake_is_named(string text, string message) => Assert.Contains(message, Assert.Throws<BadInputException>(() => Parse(text)).Message);

    [Fact]
    public void A_list_cannot_hold_none() => Assert.Throws<BadInputException>(() => OptionText.Parse("[a, none]", typeof(IReadOnlyList<string>), "sets"));

    private static Sample Parse(string text) => StageText.Parse(text, [new Sample()], "feature").Stage;
}
