using ClusterSolver.Releases;

await (args is [var address] ? Calls.OfTheClientAsync(address, Console.Out) : Calls.OfTheLibraryAsync(Console.Out));
