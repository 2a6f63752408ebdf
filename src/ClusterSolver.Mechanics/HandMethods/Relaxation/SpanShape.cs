using ClusterSolver.Numerics;

namespace ClusterSolver.Mechanics.HandMethods.Relaxation;

/// <summary>A member whose joints have moved, read span by span.</summary>
internal sealed class SpanShape(ContinuousBeam beam, Pair[] movements)
    : BentShape(beam.Member, Array.ConvertAll(beam.Member.Stations, station => station.X))
{
    private readonly double[][] constants = [.. beam.Spans.Select((span, s) => span.Fit(movements[s], movements[s + 1]))];
    private readonly int[] spanOfBay = [.. beam.Spans.SelectMany((span, s) => Enumerable.Repeat(s, span.To - span.From))];

    public Pair[] Movements => movements;

    public (Pair Left, Pair Right) EndForces(int span) => beam.Spans[span].EndForces(movements[span], movements[span + 1]);

    /// <summary>
    /// What is out of balance at a joint: the span ends and springs, less the loads. A rigid support takes its part.
    /// </summary>
    public Pair JointResidue(int joint) =>
        (joint > 0 ? EndForces(joint - 1).Right : default) + (joint < beam.Spans.Length ? EndForces(joint).Left : default)
        + beam.Joints[joint].Resistance(movements[joint]) - beam.Joints[joint].Applied;

    /// <summary>The sums of the forces on a span as a free body, and of their moments about its left end.</summary>
    public Pair SpanResidue(int index)
    {
        BeamSpan span = beam.Spans[index];
        (Pair left, Pair right) = EndForces(index);
        double sway = movements[index + 1].Along - movements[index].Along;
        Pair sum = left + right + new Pair(0, (right.Along * span.Length) + (span.Force * sway));
        for (int b = span.From; b < span.To; b++)
        {
            (Station station, Bay bay) = (Member.Stations[b], Member.Bays[b]);
            double arm = station.X - Member.Stations[span.From].X, load = bay.Load.Over(bay.Length);
            sum += b > span.From ? new Pair(station.Force, station.Moment + (station.Force * arm)) : default;
            sum += new Pair(load, (load * arm) + (bay.Load.At(bay.Length / 3) * bay.Length * bay.Length / 2));
        }

        return sum;
    }

    protected override SectionState Within(int piece, double t)
    {
        int s = spanOfBay[piece];
        BeamSpan span = beam.Spans[s];
        SectionState reading =
            span.Curve.At(constants[s], piece, Portable.Lerp(Member.Bays[piece].Start, Member.Bays[piece].End, t));

        // At a joint the movement is known, so a rigid support reads exactly zero.
        return t == 1 && piece == span.To - 1
            ? reading with { Deflection = movements[s + 1].Along, Rotation = movements[s + 1].About }
            : t == 0 && piece == span.From ? reading with { Deflection = movements[s].Along }
            : reading;
    }
}
