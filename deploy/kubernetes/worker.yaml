# kubectl scale deployment worker --replicas=N. A worker opens no port to probe: one that cannot work exits, and is started again.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: worker}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: clustersolver
          args: [worker, --name=$(POD_NAME), --threads=$(CPUS), --log-format=json]
          env:
            - name: POD_NAME
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
            - name: CPUS
              valueFrom: {resourceFieldRef: {resource: requests.cpu}}
            - name: CLUSTERSOLVER_SERVER
              value: http://coordinator:7411
            - name: CLUSTERSOLVER_WORKER_TOKEN
              valueFrom: {secretKeyRef: {name: clustersolver, key: worker-token}}
          resources:
            requests: {cpu: "2", memory: 256Mi}
            limits: {memory: 2Gi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
