namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>
/// Twice the energy that each part of a solved beam stores, in scaled units. The beam has no bow or settlement.
/// </summary>
internal sealed class StrainEnergy(BeamReader reader)
{
    private readonly Beam beam = reader.Beam;

    public double Bending(int element) => Integral(element, StateVector.Bending, beam[element].Flexibility);

    public double Soil(int element) => Integral(element, StateVector.Deflection, beam[element].Foundation);

    /// <summary>Force times movement, which stays accurate however stiff the springs are.</summary>
    public double Springs(int index)
    {
        BeamNode node = beam.NodeAt(index);
        (double force, double moment) = reader.Restraint(index);
        double deflection = index < beam.Count
            ? beam[index].State[StateVector.Deflection] : reader.AtEnd(index - 1, StateVector.Deflection);
        bool turns = double.IsFinite(node.Rotational) || (index == beam.Count && node.HingeFlexibility > 0);
        return (double.IsFinite(node.Lateral) ? force * deflection : 0)
            + (turns && moment != 0 ? moment * RotationBefore(index) : 0);
    }

    public double Splice(int index) => beam.NodeAt(index).HingeFlexibility is > 0 and < double.PositiveInfinity
        ? beam[index].State[StateVector.Bending] * (beam[index].State[StateVector.Rotation] - RotationBefore(index)) : 0;

    /// <summary>The part of <see cref="Springs"/> at the far end that a splice there stores.</summary>
    /// <param name="stiffness">The splice's, in the user's units.</param>
    public double EndSplice(double stiffness) =>
        stiffness > 0 && reader.Restraint(beam.Count).Moment is var moment
            ? moment * moment / (stiffness * beam.Scale.Moment) : 0;

    private double RotationBefore(int index)
    {
        double hinge = double.IsFinite(beam[0].Start.HingeFlexibility) ? beam[0].Start.HingeFlexibility : 0;
        return index > 0 ? reader.AtEnd(index - 1, StateVector.Rotation)
            : beam[0].State[StateVector.Rotation] - (hinge * beam[0].State[StateVector.Bending]);
    }

    /// <summary>The integral of a component's square times a polynomial, term by term.</summary>
    private double Integral(int element, int component, double[] weight)
    {
        ReadOnlySpan<double> p = weight.Length > 0 ? reader.Polynomial(element, component) : [];
        double sum = 0;
        for (int power = 0; power < (2 * p.Length) - 1; power++)
        {
            double square = 0;
            for (int i = Math.Max(0, power - p.Length + 1); i <= Math.Min(power, p.Length - 1); i++)
            {
                square += p[i] * p[power - i];
            }

            for (int k = 0; k < weight.Length; k++)
            {
                sum += square * weight[k] / (power + k + 1);
            }
        }

        return sum * beam[element].Length;
    }
}
