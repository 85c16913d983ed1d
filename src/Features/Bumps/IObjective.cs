namespace EegMl.Features;

/// <summary>A function to minimise.</summary>
internal interface IObjective
{
    /// <summary>Returns the value at the point, and writes the gradient there.</summary>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient);
}
