using EegMl.Core;
using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>A preprocessing setting, designed for a run's channels and rate.</summary>
internal sealed record DesignedFilter(string Key, Preprocessor Preprocessor)
{
    public static DesignedFilter Of(Preprocessing options, WindowShape shape) =>
        new(options.ToString(), options.Prepare(shape.Channels, shape.RateHz));
}
