using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>
/// A check on the engine that shares no method with it: the energy of the member, minimised over finite elements.
/// </summary>
internal sealed class FiniteElements
{
    private readonly TestMember member;
    private readonly Matrix<double> elastic, held, scaled;
    private readonly Vector<double> loads, imposed;
    private readonly int[] free;

    /// <summary>The rotation of the support at the far end, which a hinge there parts from the member's.</summary>
    private readonly int farRotation;

    /// <summary>Freedoms 2n and 2n + 1 are the deflection at node n and the rotation just before it.</summary>
    public FiniteElements(TestMember member)
    {
        // A hinge at an end that is free to turn would leave a freedom with no stiffness.
        this.member = member = member with
        {
            Hinges = [.. member.Hinges.Where(hinge => (hinge.At > 0 && hinge.At < member.Length)
                || member.Supports.Any(support => support.At == hinge.At && support.Rotational > 0))],
        };
        Nodes =
        [
            .. member.Hinges.Concat(member.Axial).Concat(member.Forces).Concat(member.Moments).Select(point => point.At)
                .Concat(member.Spreads.Concat(member.AxialSpreads).SelectMany(load => (double[])[load.From, load.To]))
                .Concat(member.Supports.Select(support => support.At)).Concat(member.Segments.Select(segment => segment.To))
                .Concat([0, member.Length * 3 / 12, member.Length * 6 / 12, member.Length * 9 / 12, member.Anchor ?? 0])
                .Distinct().Order(),
        ];
        int count = 2 * Nodes.Count;
        for (int n = 0; n + 1 < Nodes.Count; n++)
        {
            int past = member.Hinges.Any(hinge => hinge.At == Nodes[n]) ? count++ : (2 * n) + 1;
            int[] freedoms = [2 * n, past, (2 * n) + 2, (2 * n) + 3, .. Enumerable.Range(count, Element.Size - 4)];
            Elements.Add(new(member, Nodes[n], Nodes[n + 1], freedoms));
            count += Element.Size - 4;
        }

        farRotation = member.Hinges.Any(hinge => hinge.At == member.Length) ? count++ : (2 * Nodes.Count) - 1;
        (Springs, Splices) = (CreateMatrix.Dense<double>(count, count), CreateMatrix.Dense<double>(count, count));
        (loads, imposed) = (CreateVector.Dense<double>(count), CreateVector.Dense<double>(count));
        free = [.. Enumerable.Range(0, count).Except(member.Supports.SelectMany(Restrain).ToList())];
        foreach (TestPoint hinge in member.Hinges)
        {
            int node = Nodes.IndexOf(hinge.At), past = node < Elements.Count ? Elements[node].Freedoms[1] : farRotation;
            Add(Splices, [(2 * node) + 1, past], (i, j) => i == j ? hinge.Size : -hinge.Size);
        }

        Array.ForEach(member.Forces, force => loads[2 * Nodes.IndexOf(force.At)] += force.Size);
        Array.ForEach(member.Moments, moment => loads[(2 * Nodes.IndexOf(moment.At)) + 1] += moment.Size);
        Elements.ForEach(element => element.Freedoms.Index().ToList().ForEach(f => loads[f.Item] += element.Load[f.Index]));
        (elastic, held, scaled) =
            (Assemble(e => e.Bending + e.Soil) + Springs + Splices, Assemble(e => e.Held), Assemble(e => e.Scaled));
    }

    public List<double> Nodes { get; }

    public List<Element> Elements { get; } = [];

    public Matrix<double> Springs { get; }

    public Matrix<double> Splices { get; }

    public bool IsMechanism => Factor(elastic) is null;

    public Element ElementAt(double x) => Elements.Find(element => element.To > x) ?? Elements[^1];

    public double Energy(Vector<double> shape) => shape * elastic * shape;

    /// <summary>
    /// The modes above a factor at which the member is stable, lowest first, or null if it is not stable there.
    /// </summary>
    public List<(double Factor, Vector<double> Shape)>? Modes(double above)
    {
        if (Factor(elastic - held - (above * scaled)) is not { } root)
        {
            return null;
        }

        Matrix<double> inverse = root.Inverse(), reduced = inverse * Free(scaled) * inverse.Transpose();
        Evd<double> eigen = ((reduced + reduced.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        double noise = 1e-11 * eigen.EigenValues.Max(value => value.Magnitude);
        return
        [
            .. eigen.EigenValues.Index().Where(e => e.Item.Real > noise).OrderByDescending(e => e.Item.Real).Take(6)
                .Select(e =>
                    (above + (1 / e.Item.Real), Whole(inverse.TransposeThisAndMultiply(eigen.EigenVectors.Column(e.Index))))),
        ];
    }

    /// <summary>The freedoms under all loads as given, or null past buckling.</summary>
    public Vector<double>? Response()
    {
        Matrix<double> stiffness = elastic - held - scaled;
        Vector<double> rest = loads - (stiffness * imposed);
        return Factor(stiffness) is null ? null
            : imposed + Whole(Free(stiffness).Cholesky().Solve(CreateVector.Dense(free.Length, i => rest[free[i]])));
    }

    /// <summary>The force (0) or moment (1) that a node's supports must add for it to balance.</summary>
    public double Reaction(Vector<double> response, double at, int kind)
    {
        int node = Nodes.IndexOf(at = Nodes.MinBy(x => Math.Abs(x - at)));
        double past = node < Elements.Count ? Elements[node].EndForces(response)[kind] : 0;
        double before = node > 0 ? Elements[node - 1].EndForces(response)[2 + kind] : 0;
        return (kind == 0 ? member.Forces : member.Moments).Where(load => load.At == at).Sum(load => load.Size) - past - before;
    }

    private static void Add(Matrix<double> whole, int[] freedoms, Func<int, int, double> part)
    {
        for (int i = 0; i < freedoms.Length; i++)
        {
            for (int j = 0; j < freedoms.Length; j++)
            {
                whole[freedoms[i], freedoms[j]] += part(i, j);
            }
        }
    }

    private Matrix<double> Assemble(Func<Element, Matrix<double>> part)
    {
        Matrix<double> whole = CreateMatrix.Dense<double>(loads.Count, loads.Count);
        Elements.ForEach(element => Add(whole, element.Freedoms, part(element).At));
        return whole;
    }

    /// <summary>Adds a support's springs, and gives the freedoms that it fixes.</summary>
    private IEnumerable<int> Restrain(TestSupport support)
    {
        int y = 2 * Nodes.IndexOf(support.At), turn = support.At == member.Length ? farRotation : y + 1;
        double[] given = [support.Lateral, support.Rotational], springs = [.. given.Select(k => double.IsFinite(k) ? k : 0)];
        Add(Springs, [y, turn], (i, j) => i == j ? springs[i] : support.Coupling);
        loads[y] += springs[0] * support.Settlement;
        loads[turn] += support.Coupling * support.Settlement;
        imposed[y] = double.IsFinite(support.Lateral) ? 0 : support.Settlement;
        return ((int[])[y, turn]).Where((_, kind) => double.IsInfinity(given[kind]));
    }

    private Matrix<double> Free(Matrix<double> whole) =>
        CreateMatrix.Dense(free.Length, free.Length, (i, j) => whole[free[i], free[j]]);

    private Vector<double> Whole(Vector<double> part) =>
        CreateVector.DenseOfIndexed(loads.Count, free.Select((freedom, i) => (freedom, part[i])));

    /// <summary>The Cholesky factor, or null if the stiffness is not positive beyond rounding.</summary>
    private Matrix<double>? Factor(Matrix<double> whole)
    {
        try
        {
            Matrix<double> stiffness = Free(whole), root = stiffness.Cholesky().Factor;
            return Enumerable.Range(0, free.Length).All(i => root[i, i] * root[i, i] > 1e-10 * stiffness[i, i]) ? root : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
