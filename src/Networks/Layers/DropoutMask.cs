using System.Numerics;
using System.Runtime.InteropServices;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>
/// The factors of a dropout layer. torch would draw them one by one from its single generator, which takes two fifths
/// of a Conformer's training. Here each is a hash of a seed and its place, so that a whole vector is drawn at once.
/// </summary>
internal static class DropoutMask
{
    /// <summary>A tensor of this shape: zero with probability <paramref name="share"/>, else 1 / (1 − share).</summary>
    public static Tensor Draw(long[] shape, double share, Random random)
    {
        var mask = empty(shape, float32);
        Fill(MemoryMarshal.Cast<byte, float>(mask.bytes), share, (uint)random.NextInt64());
        return mask;
    }

    private static void Fill(Span<float> factors, double share, uint seed)
    {
        var threshold = new Vector<uint>((uint)(share * uint.MaxValue));
        var kept = new Vector<float>((float)(1 / (1 - share)));
        Span<float> last = stackalloc float[Vector<float>.Count];
        for (var first = 0; first < factors.Length; first += Vector<float>.Count)
        {
            var places = Vector<uint>.Indices + new Vector<uint>(seed + (uint)first);
            var drawn = kept & Vector.AsVectorSingle(Vector.GreaterThanOrEqual(Hash(places), threshold));
            if (!drawn.TryCopyTo(factors[first..]))
            {
                drawn.CopyTo(last);
                last[..(factors.Length - first)].CopyTo(factors[first..]);
            }
        }
    }

    /// <summary>The last step of MurmurHash3, in which each bit of the input affects every bit of the output.</summary>
    private static Vector<uint> Hash(Vector<uint> x)
    {
        x = (x ^ (x >>> 16)) * 0x85ebca6b;
        x = (x ^ (x >>> 13)) * 0xc2b2ae35;
        return x ^ (x >>> 16);
    }
}
