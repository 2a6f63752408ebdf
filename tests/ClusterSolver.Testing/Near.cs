using Xunit;

namespace ClusterSolver.Testing;

public static class Near
{
    /// <summary>
    /// Asserts agreement to a relative tolerance, plus a floor for values that should be zero. NaN never agrees.
    /// </summary>
    public static void Equal(double expected, double actual, double relative, double floor = 0, string? what = null) =>
        Assert.True(
            expected == actual
                || (double.IsFinite(expected) && Math.Abs(actual - expected) <= (relative * Math.Abs(expected)) + floor),
            $"Expected {expected:R} but got {actual:R}. {what}");
}
