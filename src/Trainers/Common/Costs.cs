using System.Runtime.Intrinsics;

namespace EegMl.Trainers;

/// <summary>What the learners' estimates of their cost share.</summary>
internal static class Costs
{
    /// <summary>
    /// The seconds that one core takes for so many multiplications and additions inside matrix products.
    /// </summary>
    public static double Products(double operations) => operations / (Vector512.IsHardwareAccelerated ? 80e9 : 40e9);
}
