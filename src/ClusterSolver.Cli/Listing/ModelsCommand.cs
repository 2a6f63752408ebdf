using System.CommandLine;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Documents.Renderers;
using ClusterSolver.Documents.Text;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Listing;

namespace ClusterSolver.Cli.Listing;

internal sealed class ModelsCommand : Command
{
    private readonly Argument<string?> model =
        new("MODEL") { Description = "A catalogue name or a model file.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> file = new("--file") { Description = "Print the model's file, to copy and change." };

    public ModelsCommand()
        : base("models", "List the catalogue, or describe one model.")
    {
        Add(model);
        Add(file);
        SetAction((parsed, _) => OutputFile.WriteTextAsync(null, (parsed.GetValue(model), parsed.GetValue(file)) switch
        {
            (null, false) =>
                new AlignedColumns([false, false])
                    .Lines([.. Catalogue.Names.Select(name => new[] { name, Model.Load(name).Title })]),
            (null, true) => throw new InputException("--file needs a model, as in 'clustersolver models column --file'."),
            ({ } name, true) => Model.Load(name).Text,
            ({ } name, false) => TextRenderer.Render(ModelListing.Of(Model.Load(name))),
        }));
    }
}
