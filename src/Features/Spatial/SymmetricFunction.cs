using EegMl.Core;

namespace EegMl.Features;

/// <summary>Functions of symmetric matrices: f(V Λ Vᵀ) = V f(Λ) Vᵀ.</summary>
internal static class SymmetricFunction
{
    /// <summary>The function must be positive at every eigenvalue.</summary>
    public static Matrix Of(Matrix symmetric, Func<double, double> function) =>
        Of(SymmetricEigen.Of(symmetric), function);

    public static Matrix Of(SymmetricEigen eigen, Func<double, double> function)
    {
        var scaled = new Matrix(eigen.Values.Length, eigen.Values.Length);
        for (var i = 0; i < scaled.Rows; i++)
        {
            var root = Math.Sqrt(function(eigen.Values[i]));
            for (var j = 0; j < scaled.Columns; j++)
            {
                scaled[i, j] = (float)(eigen.Vector(i)[j] * root);
            }
        }

        return Gemm.TransposedMultiply(scaled, scaled);
    }
}
