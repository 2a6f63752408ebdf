using System.Text.RegularExpressions;
using k8s;
using k8s.Models;

namespace ClusterSolver.Web.Tests.Deployment;

[Collection("Deployment")]
public sealed partial class KubernetesTests
{
    private static readonly Dictionary<string, string> Secret = new()
    {
        ["client-token"] = LocalDeployment.ClientToken,
        ["worker-token"] = LocalDeployment.WorkerToken,
        ["nats-password"] = LocalDeployment.NatsPassword,
    };

    /// <summary>All that the kustomization lists. A field that Kubernetes does not have is an error.</summary>
    private readonly List<object> objects =
    [
        .. Resources().Match(Read("kustomization.yaml")).Groups[1].Value.Split(", ")
            .SelectMany(file => KubernetesYaml.LoadAllFromString(Read(file), strict: true)),
    ];

    private V1StatefulSet Nats => objects.OfType<V1StatefulSet>().Single();

    [Fact]
    public void EachSelectorFindsItsOwnPodsAndNoneRunsAsRoot()
    {
        (string Name, V1LabelSelector Selector, V1PodTemplateSpec Pod)[] loads =
        [
            (Nats.Name(), Nats.Spec.Selector, Nats.Spec.Template),
            .. objects.OfType<V1Deployment>().Select(load => (load.Name(), load.Spec.Selector, load.Spec.Template)),
        ];
        (string Name, IDictionary<string, string> Labels)[] selectors =
        [
            .. loads.Select(load => (load.Name, load.Selector.MatchLabels)),
            .. objects.OfType<V1Service>().Select(service => (service.Name(), service.Spec.Selector)),
            .. objects.OfType<V1PodDisruptionBudget>().Select(budget => (budget.Name(), budget.Spec.Selector.MatchLabels)),
            .. objects.OfType<V1NetworkPolicy>().Select(policy => (policy.Name(), policy.Spec.PodSelector.MatchLabels)),
        ];
        Assert.All(selectors, selector =>
            Assert.Equal(selector.Name, loads.Single(load => selector.Labels.All(load.Pod.Metadata.Labels.Contains)).Name));
        Assert.All(objects.OfType<V1Service>(), service => Assert.Subset(
            loads.Single(load => load.Name == service.Name()).Pod.Spec.Containers[0].Ports
                .Select(port => port.ContainerPort).ToHashSet(),
            service.Spec.Ports.Select(port => port.Port).ToHashSet()));
        Assert.All(loads, load => Assert.True(load.Pod.Spec.SecurityContext.RunAsNonRoot));
        string version = Tool.Run("--version").Succeeded().Split(' ', '\n')[0];
        Assert.Contains($"newTag: {version}", Read("kustomization.yaml"), StringComparison.Ordinal);
    }

    [Fact]
    public void ThePodsCommandsAndProbesMakeAWorkingCluster()
    {
        _ = Needs.Program("nats-server");
        using var rehearsal = new LocalDeployment();
        V1Container nats = Nats.Spec.Template.Spec.Containers.Single();
        string[] hosts =
            [.. Enumerable.Range(0, Nats.Spec.Replicas!.Value).Select(n => $"{Nats.Name()}-{n}.{Nats.Spec.ServiceName}")];
        (string file, string content) = objects.OfType<V1ConfigMap>().Single().Data.Single();
        foreach (string host in hosts)
        {
            rehearsal.Mount(host, $"{nats.VolumeMounts.Single(mount => mount.Name == "config").MountPath}/{file}", content);
            Start(rehearsal, host, nats);
        }

        Array.ForEach(hosts, host => AwaitProbes(rehearsal, host, nats));
        Start(rehearsal, "coordinator", Container("coordinator"));
        AwaitProbes(rehearsal, "coordinator", Container("coordinator"));
        Start(rehearsal, "worker-x7", Container("worker")).WaitFor("Joined .* as worker-x7 with 2 threads");
        rehearsal.AssertServes("coordinator");
    }

    private static string Read(string file) => File.ReadAllText(Checkout.PathOf($"deploy/kubernetes/{file}"));

    private static Server Start(LocalDeployment rehearsal, string host, V1Container container)
    {
        Dictionary<string, string> variables = [];
        foreach (V1EnvVar variable in container.Env)
        {
            variables[variable.Name] = variable.ValueFrom switch
            {
                { SecretKeyRef: { Name: "clustersolver", Key: var key } } => Secret[key],
                { FieldRef.FieldPath: "metadata.name" } => host.Split('.')[0],
                { ResourceFieldRef.Resource: "requests.cpu" } => $"{container.Resources.Requests["cpu"].ToInt32()}",
                _ => Expand(variable.Value),
            };
        }

        return rehearsal.Start(
            host, (container.Command ?? LocalDeployment.Image("ENTRYPOINT")).Concat(container.Args ?? []).Select(Expand),
            variables);

        string Expand(string text) => Reference().Replace(text, found => variables[found.Groups[1].Value]);
    }

    private static void AwaitProbes(LocalDeployment rehearsal, string host, V1Container container)
    {
        V1Probe[] probes = [container.StartupProbe, container.ReadinessProbe, container.LivenessProbe];
        foreach (V1HTTPGetAction get in probes.Select(probe => probe.HttpGet))
        {
            int port = container.Ports.Single(named => named.Name == get.Port.Value).ContainerPort;
            rehearsal.AwaitProbe(host, ["wget", "-q", "-O", "/dev/null", $"http://0.0.0.0:{port}{get.Path}"]);
        }
    }

    [GeneratedRegex(@"resources: \[(.*)\]")]
    private static partial Regex Resources();

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();

    private V1Container Container(string name) =>
        objects.OfType<V1Deployment>().Single(deployment => deployment.Name() == name).Spec.Template.Spec.Containers.Single();
}
