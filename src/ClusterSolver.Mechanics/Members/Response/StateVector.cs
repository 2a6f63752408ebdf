using System.Runtime.CompilerServices;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>The state at a section: deflection and rotation from the unloaded shape, EI times curvature, and shear.</summary>
[InlineArray(Size)]
internal struct StateVector
{
    public const int Size = 4;
    public const int Deflection = 0, Rotation = 1, Bending = 2, Shear = 3;

    private double first;

    public static StateVector Unit(int component)
    {
        StateVector unit = default;
        unit[component] = 1;
        return unit;
    }

    public void Add(double factor, in StateVector other)
    {
        for (int i = 0; i < Size; i++)
        {
            this[i] += factor * other[i];
        }
    }
}
