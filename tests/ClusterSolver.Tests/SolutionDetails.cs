using ClusterSolver.Models;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members.Solutions;

namespace ClusterSolver.Tests;

/// <summary>A solution's details as each kind of structure gives them, or null for another kind.</summary>
internal static class SolutionDetails
{
    extension(Solution solution)
    {
        public MemberSolution? Member => solution.Details as MemberSolution;

        public FrameSolution? Frame => solution.Details as FrameSolution;
    }
}
