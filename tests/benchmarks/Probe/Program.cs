using ClusterSolver.Probe;

// Measurements for run.py that the command line cannot make. Each prints one number.
Console.WriteLine(args switch
{
    ["operations"] => Arithmetic.OperationsPerPoint(),
    ["peak"] => Arithmetic.PeakOperationsPerSecond(),
    ["stream", var server, var beta, var alpha] => await Streaming.SecondsAsync(server, beta, alpha, firstRowOnly: false),
    ["first-row", var server, var beta, var alpha] => await Streaming.SecondsAsync(server, beta, alpha, firstRowOnly: true),
    _ => throw new ArgumentException("Give operations, peak, or stream or first-row with a server and two axes."),
});
