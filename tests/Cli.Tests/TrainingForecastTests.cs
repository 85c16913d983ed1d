using EegMl.AutoML;
using EegMl.Networks;

namespace EegMl.Cli.Tests;

public sealed class TrainingForecastTests
{
    [Fact]
    public void The_forecast_comes_once_and_leaves_out_the_slow_first_step()
    {
        var heard = new List<TimeSpan>();
        var forecast = new Forecast(heard.Add);
        for (var step = 0; step < 20; step++)
        {
            forecast.StepEnded(seconds: 30 + (2 * step), plannedSteps: 1001);
        }

        Assert.Equal([TimeSpan.FromSeconds(30 + (2 * 1000))], heard);
    }

    [Theory]
    [InlineData(4, null, null)]
    [InlineData(20 * 24 * 60, null, "^about 20 days for one training of shallow.*give --time")]
    [InlineData(90, 600, "^about 90 minutes .*give --time")]
    [InlineData(300, 10, "^about 5 hours .*ends it after 10 minutes")]
    public void Only_a_long_training_is_announced(int minutes, int? budgetMinutes, string pattern)
    {
        string said = null;
        TimeSpan? budget = budgetMinutes is { } given ? TimeSpan.FromMinutes(given) : null;

        TrainingForecast.Announce("shallow", TimeSpan.FromMinutes(minutes), budget, text => said = text);

        Assert.Matches(pattern ?? "^$", said ?? "");
    }
}
