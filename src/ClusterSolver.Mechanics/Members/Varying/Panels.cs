using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>The panels of every piece of a batch. Each lane fills its piece's panels from the first.</summary>
internal sealed class Panels(MemberBatch member)
{
    private readonly List<List<Panel>> byPiece = [];
    private readonly List<int> used = [];

    public int FlexibilityTerms { get; } = member.Segments.Exists(s => s.Rigidity.Profile is not null) ? Panel.Terms : 1;

    public int FoundationTerms { get; } = member.Segments.Max(
        s => s.Foundation is null ? 0 : s.Foundation.Profile is null ? 1 : Panel.Terms);

    public int Count(int piece) => used[piece];

    public Panel this[int piece, int index] => byPiece[piece][index];

    public void Clear(int pieces)
    {
        used.Clear();
        used.AddRange(Enumerable.Repeat(0, pieces));
        while (byPiece.Count < pieces)
        {
            byPiece.Add([]);
        }
    }

    /// <summary>A panel to write to, which starts with no length in any lane.</summary>
    [MethodImpl(Jit.Kernel)]
    public Panel Open<T>(int piece, int index)
        where T : unmanaged, ILanes<T>
    {
        List<Panel> panels = byPiece[piece];
        if (index == panels.Count)
        {
            panels.Add(new(FlexibilityTerms, FoundationTerms));
        }

        if (index == used[piece])
        {
            used[piece]++;
            Panel panel = panels[index];
            foreach (BatchArray array in panel.Cleared)
            {
                array.Fill<T>(0);
            }
        }

        return panels[index];
    }
}
