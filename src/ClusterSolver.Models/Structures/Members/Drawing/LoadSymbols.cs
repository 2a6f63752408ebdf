using ClusterSolver.Documents.Charts;
using ClusterSolver.Documents.Drawings;
using ClusterSolver.Documents.Text;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Structures.Members.Drawing;

/// <summary>Draws loads. An arrow shows which way a load acts, and its label gives the magnitude.</summary>
internal sealed class LoadSymbols(SvgCanvas canvas, ResolvedMember member, double depth)
{
    private const double Band = 26;

    private static string Lateral => Palette.Curve(0, 2);

    private static string Axial => Palette.Curve(1, 2);

    public void Draw()
    {
        List<Action> labels = [];
        double top = Distributed(labels);
        foreach (ResolvedPointLoad force in member.Forces)
        {
            double x = canvas.X(force.At), tail = top - 36;
            canvas.Arrow((x, force.Size > 0 ? tail : -depth), (x, force.Size > 0 ? -depth : tail), Lateral);
            canvas.Take(x - 3, x + 3, tail, -depth);
            labels.Insert(0, () => canvas.Label(x, tail - 9, Size(force.Size), Lateral, -1));
        }

        foreach (ResolvedPointLoad moment in member.Moments)
        {
            // Deflection is drawn downward, so a positive moment is clockwise.
            double x = canvas.X(moment.At), turn = Math.Sign(moment.Size);
            canvas.Stroke($"M{x - (19 * turn):0.#},6A20,20 0 0 {(turn > 0 ? 1 : 0)} {x + (18 * turn):0.#},-9", Lateral, 1.8);
            canvas.Arrow((x + (17.5 * turn), -10), (x + (21 * turn), 1), Lateral);
            canvas.Take(x - 20, x + 20, -21, 6);
            string text = $"moment {Size(moment.Size)}";
            double aside = (SvgCanvas.WidthOf(text) / 2) + 10;
            labels.Add(() =>
                _ = canvas.Label(x, -30, text, Lateral, tries: 1) || canvas.Label(x - aside, -30, text, Lateral, -1, 9));
        }

        AxialLoads(labels);
        labels.ForEach(write => write());
    }

    private static string Size(double size, bool held = false) => $"{NumberText.Text(Math.Abs(size), 4)}{(held ? " held" : "")}";

    private static string Intensity(ResolvedDistributedLoad load) =>
        (load.Start == load.End ? Size(load.Start)
            : load.Start * load.End < 0 ? $"{NumberText.Text(load.Start, 4)} to {NumberText.Text(load.End, 4)}"
            : $"{Size(load.Start)} to {Size(load.End)}")
        + (load.Held ? " per length, held" : " per length");

    /// <summary>Positions along a load, about so far apart on the canvas, with its intensity at each.</summary>
    private IEnumerable<(double X, double Value)> Along(ResolvedDistributedLoad load, double gap)
    {
        double from = canvas.X(load.From), to = canvas.X(load.To), steps = Math.Max(1, Math.Round((to - from) / gap));
        return Enumerable.Range(0, (int)steps + 1)
            .Select(i => (Portable.Lerp(from, to, i / steps), Portable.Lerp(load.Start, load.End, i / steps)));
    }

    /// <summary>Stacks overlapping loads, and returns the top of the stack.</summary>
    private double Distributed(List<Action> labels)
    {
        const int MostTiers = 4;
        List<double> tiers = [];
        double most = member.DistributedLateral.Select(load => Math.Max(Math.Abs(load.Start), Math.Abs(load.End)))
            .DefaultIfEmpty().Max();
        foreach (ResolvedDistributedLoad load in member.DistributedLateral.OrderBy(load => load.From))
        {
            int tier = tiers.FindIndex(end => end <= load.From || Positions.Same(end, load.From, member.Length));
            if (tier < 0)
            {
                tier = Math.Min(tiers.Count, MostTiers - 1);
                tiers.AddRange(tier == tiers.Count ? [0] : []);
            }

            tiers[tier] = load.To;
            double floor = -depth - 2 - (tier * (Band + 18)), own = Math.Max(Math.Abs(load.Start), Math.Abs(load.End));
            double height = Band * Math.Max(own / most, 0.5), from = canvas.X(load.From), to = canvas.X(load.To);
            string outline = SvgCanvas.Polyline([(from, floor), .. Along(load, 8).Select(p => (p.X, Top(p.Value))), (to, floor)]);
            canvas.Fill(outline, Lateral, 0.12);
            canvas.Stroke(outline, Lateral, 1);
            foreach ((double x, double value) in Along(load, 22).Where(p => floor - Top(p.Value) > 7))
            {
                canvas.Arrow((x, value > 0 ? Top(value) : floor), (x, value > 0 ? floor : Top(value)), Lateral, 6);
            }

            canvas.Take(from, to, floor - height, floor);
            labels.Add(() => LabelAlong(from, to, floor - height - 8, Intensity(load), Lateral));

            double Top(double value) => floor - (height * Math.Abs(value) / own);
        }

        return -depth - Math.Max(0, (tiers.Count * (Band + 18)) - 26);
    }

    /// <summary>Compression points to the anchor, where it is resisted.</summary>
    private void AxialLoads(List<Action> labels)
    {
        foreach (ResolvedDistributedLoad load in member.DistributedAxial)
        {
            IEnumerable<(double, double)> inner = Along(load, 20).Skip(1).SkipLast(1);
            foreach ((double x, double value) in inner.DefaultIfEmpty((canvas.X(load.To), load.End)))
            {
                double tail = (value < 0) == (x > canvas.X(member.Anchor)) ? -5 : 5;
                canvas.Arrow((x + tail, 0), (x - tail, 0), Axial, 6);
            }

            labels.Add(() => LabelAlong(canvas.X(load.From), canvas.X(load.To), -depth - 10, $"axial {Intensity(load)}", Axial));
        }

        foreach (ResolvedPointLoad force in member.AxialForces)
        {
            double side = force.At < member.Anchor ? -1 : 1;
            double near = canvas.X(force.At) + (force.At == (side < 0 ? 0 : member.Length) ? 9 * side : 0);
            double far = Math.Max(near + (36 * side), 1);
            canvas.Arrow((force.Size > 0 ? far : near, 0), (force.Size > 0 ? near : far, 0), Axial, 11);
            labels.Insert(0, () => canvas.Label(near + (20 * side), -depth - 10, Size(force.Size, force.Held), Axial, -1, 6));
        }

        if (member.Anchor > 0)
        {
            double x = canvas.X(member.Anchor);
            canvas.Stroke($"M{x:0.#},{-depth - 5:0.#}V{depth + 5:0.#}", Axial, 3);
            labels.Add(() => canvas.Label(x, -depth - 14, "anchor", Axial, -1, 6));
        }
    }

    /// <summary>Takes the lowest free place above a load.</summary>
    private void LabelAlong(double from, double to, double y, string text, string colour) =>
        _ = Enumerable.Range(0, 12).Any(line => ((double[])[0.5, 0.25, 0.75])
            .Any(share => canvas.Label(Portable.Lerp(from, to, share), y - (14 * line), text, colour, tries: 1)));
}
