# kubectl apply -k deploy/kubernetes, once the secret named clustersolver exists. See docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [nats.yaml, coordinator.yaml, worker.yaml]
images:
  # Where you pushed the image built from deploy/Dockerfile.
  - {name: clustersolver, newName: clustersolver, newTag: 0.2.1}
