using ClusterSolver.Numerics;

namespace ClusterSolver.Documents.Charts;

/// <summary>A corner of an outline, which is either on a contour or where the values end.</summary>
public readonly record struct Crossing((double X, double Y) At, bool IsContour);

/// <summary>Marching squares, on a grid bordered by missing values so that every outline closes.</summary>
public sealed class Contours(double[][] values, Func<int, int, (double X, double Y)> place)
{
    /// <summary>The outlines of the region where the values reach a level.</summary>
    public List<List<Crossing>> Around(double level)
    {
        Dictionary<Edge, Edge> next = [];
        for (int column = -1; column < values.Length; column++)
        {
            for (int row = -1; row < values[0].Length; row++)
            {
                Link([new(column, row), new(column + 1, row), new(column + 1, row + 1), new(column, row + 1)], level, next);
            }
        }

        List<List<Crossing>> loops = [];
        foreach (Edge start in next.Keys.ToList())
        {
            List<Crossing> loop = [];
            for (Edge edge = start; next.Remove(edge, out Edge after); edge = after)
            {
                loop.Add(Cross(edge, level));
            }

            loops.Add(loop);
        }

        loops.RemoveAll(loop => loop.Count == 0);
        return loops;
    }

    /// <summary>Joins each side by which a walk round the square leaves the region to the side by which it next enters.</summary>
    private void Link(ReadOnlySpan<Node> corners, double level, Dictionary<Edge, Edge> next)
    {
        for (int side = 0; side < 4; side++)
        {
            if (ValueAt(corners[side]) >= level && !(ValueAt(corners[(side + 1) % 4]) >= level))
            {
                int back = side + 2;
                while (!(ValueAt(corners[back % 4]) >= level))
                {
                    back++;
                }

                next[new(corners[side], corners[(side + 1) % 4])] = new(corners[back % 4], corners[(back - 1) % 4]);
            }
        }
    }

    private Crossing Cross(Edge edge, double level)
    {
        (double inside, double outside) = (ValueAt(edge.Inside), ValueAt(edge.Outside));
        (double X, double Y) from = place(edge.Inside.Column, edge.Inside.Row);
        if (double.IsNaN(outside))
        {
            return new(from, IsContour: false);
        }

        (double X, double Y) to = place(edge.Outside.Column, edge.Outside.Row);
        double share = (inside - level) / (inside - outside);
        return new((Portable.Lerp(from.X, to.X, share), Portable.Lerp(from.Y, to.Y, share)), IsContour: true);
    }

    private double ValueAt(Node node) =>
        (uint)node.Column < values.Length && (uint)node.Row < values[0].Length && double.IsFinite(values[node.Column][node.Row])
            ? values[node.Column][node.Row] : double.NaN;

    private readonly record struct Node(int Column, int Row);

    private readonly record struct Edge(Node Inside, Node Outside);
}
