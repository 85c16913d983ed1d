using EegMl.Core;
using EegMl.Signals;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

public class HumAtEndsTests
{
    [Theory]
    [InlineData(true, 40, true)]
    [InlineData(true, 2, false)]
    [InlineData(false, 40, false)]
    public void Only_strong_hum_in_data_that_are_cut_into_trials_gets_a_warning(bool cut, double microvolts, bool warns)
    {
        var whole = Shape(2, samples: 3200);
        var recording = PreprocessingTests.RecordingOf(whole, Rows(whole, 1).Data) with
        {
            Breaks = cut ? [.. Enumerable.Range(1, 9).Select(trial => 320 * trial)] : [],
        };
        for (var t = 0; t < whole.Samples; t++)
        {
            recording.Samples[1][t] += (float)(5000 + (microvolts * double.SinPi(2 * 50.1 * t / whole.RateHz)));
        }

        var raw = new Matrix(10, 2 * (320 + (2 * HumAtEnds.Margin)));
        for (var row = 0; row < raw.Rows; row++)
        {
            Windowing.CopyWithMargin(recording, 320 * row, 320, HumAtEnds.Margin, raw.Row(row));
        }

        var warning = HumAtEnds.Warning(raw, Shape(2));

        Assert.Equal(warns, warning is not null);
        Assert.True(warning is null || warning.Contains("hum at O2.", StringComparison.Ordinal));
    }
}
