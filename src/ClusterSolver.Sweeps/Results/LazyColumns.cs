using System.Collections;

namespace ClusterSolver.Sweeps.Results;

/// <summary>The columns of a block, each made when it is first read. A reader of one output then pays for no other.</summary>
internal sealed class LazyColumns(int count, Func<int, Array> make) : IReadOnlyList<Array>
{
    private readonly Array?[] made = new Array?[count];

    public int Count => made.Length;

    public Array this[int index] => made[index] ??= make(index);

    public IEnumerator<Array> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
