using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Mixes a group's channels so that their mean covariance becomes that of the training windows: x′ = W⁻¹ A W x, where W
/// whitens the training mean and A is the group's <see cref="Recentring"/>. This is the alignment of He and Wu (2020),
/// carried back from the identity (Yair et al. 2019) so that the signal keeps its electrodes and its microvolts.
/// </summary>
internal sealed class SignalAlignment
{
    private readonly Recentring recentring;
    private readonly Matrix whitener;
    private readonly Matrix inverse;

    /// <param name="covariance">What <see cref="Basis"/> became when it was fitted.</param>
    public SignalAlignment(FittedFeature covariance)
    {
        var space = (TangentSpace)covariance;
        recentring = new Recentring(space);
        whitener = space.Whitened.Filters[0];
        inverse = SymmetricFunction.Of(whitener, eigenvalue => 1 / eigenvalue);
    }

    /// <summary>
    /// The covariance that is aligned. Shrinkage keeps signal that has lost rank from being blown up.
    /// </summary>
    public static Feature Basis { get; } = new Covariance { Shrinkage = 0.01, Robust = true };

    /// <summary>What is averaged over a group.</summary>
    public FittedFeature Statistics => recentring.Statistics;

    /// <summary>The windows, each under the mixing matrix of its group.</summary>
    public static WindowSet Apply(WindowSet windows, Func<int, Matrix> mixingOf) => new Mixed(windows, mixingOf);

    /// <summary>W⁻¹ A W.</summary>
    public Matrix Mixing(ReadOnlySpan<float> calibration) =>
        Gemm.Multiply(inverse, Gemm.Multiply(recentring.Whiteners(calibration)[0], whitener));

    /// <summary>The alignment of a feature that was fitted on aligned signal.</summary>
    public Alignment Before(FittedFeature feature) => new Aligned(this, feature);

    private Value Write(Value windows, Value calibration)
    {
        var graph = windows.Graph;
        var own = recentring.WriteWhiteners(calibration).Reshape(0, whitener.Rows, whitener.Rows);
        return graph.Constant(inverse).ToDouble().MatMul(own).MatMul(graph.Constant(whitener).ToDouble()).ToSingle()
            .MatMul(windows);
    }

    private sealed class Aligned(SignalAlignment signal, FittedFeature feature) : Alignment
    {
        public override FittedFeature Statistics => signal.Statistics;

        public override Matrix Transform(WindowSet windows, ReadOnlySpan<float> calibration)
        {
            var mixing = signal.Mixing(calibration);
            return feature.Transform(Apply(windows, _ => mixing));
        }

        public override (Value Features, Value Statistics) Write(Value windows, Value calibration) =>
            (feature.Write(signal.Write(windows, calibration)), Statistics.Write(windows));
    }

    private sealed class Mixed(WindowSet source, Func<int, Matrix> mixingOf) : WindowSet(source.Shape, source.Count)
    {
        public override void Read(int index, Span<float> destination)
        {
            using var unmixed = new Rented<float>(Shape.Size);
            source.Read(index, unmixed.Span);
            destination[..Shape.Size].Clear();
            Gemm.Add(AsMatrix(destination), mixingOf(index), AsMatrix(unmixed.Span));
        }

        public override WindowOrigin? OriginOf(int index) => source.OriginOf(index);

        private MatrixSpan AsMatrix(Span<float> window) => new(window, Shape.Channels.Count, Shape.Samples);
    }
}
