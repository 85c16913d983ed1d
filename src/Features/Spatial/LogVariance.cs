using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>The logarithm of the variance behind each spatial filter.</summary>
internal sealed class LogVariance(Congruence filtered, IEnumerable<string> slots) : PackedFeature(slots)
{
    /// <summary>
    /// Filters give the training signal a variance of 1, so this is a share, and only guards against rounding below
    /// zero.
    /// </summary>
    private const float Least = 1e-20f;

    public override void Compute<T>(Span<T> signal, Span<T> results)
    {
        using var matrices = new Rented<T>(filtered.Results);
        filtered.Compute(signal, matrices.Span);
        for (var slot = 0; slot < results.Length; slot++)
        {
            var (band, row) = Math.DivRem(slot, filtered.Order);
            results[slot] = T.Log(
                T.Max(matrices.Span[(band * Triangle.Size(filtered.Order)) + Triangle.Size(row) + row], T.Of(Least)));
        }
    }

    public override Value Write(Value windows) =>
        (filtered.Write(windows) * Triangle.Identity(windows.Graph, filtered.Order))
            .Sum(3).ToSingle().AtLeast(Least).Apply("Log").Reshape(0, -1);
}
