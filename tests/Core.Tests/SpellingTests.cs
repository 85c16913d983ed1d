namespace EegMl.Core.Tests;

public class SpellingTests
{
    [Theory]
    [InlineData("WELSH", "Did you mean welch?")]
    [InlineData("wavlet", "Did you mean wavelet?")]
    [InlineData("entropy", "Choose from welch, wavelet.")]
    [InlineData("", "Choose from welch, wavelet.")]
    public void A_hint_names_the_near_name_or_else_all(string typed, string hint) => Assert.Equal(hint, Spelling.Hint(typed, ["welch", "wavelet"]));

    [Fact]
    public void A_hint_says_when_there_are_no_names() => Assert.Equal("There are none to choose from.", Spelling.Hint("x", []));

    [Fact]
    public void A_long_list_is_cut() => Assert.Equal("a, b and 2 more", Spelling.List(["a", "b", "c", "d"], most: 2));

    [Theory]
    [InlineData("low-hz", " LOW_HZ", true)]
    [InlineData("low-hz", "LowHz", true)]
    [InlineData("low-hz", "low hz", false)]
    public void Names_are_the_same_but_for_case_hyphens_and_underscores(string a, string b, bool same) => Assert.Equal(same, Spelling.Same(a, b));
}
