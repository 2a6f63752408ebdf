apiVersion: v1
kind: Service
metadata:
  name: coordinator
spec:
  selector: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: coordinator}
  ports:
    - {name: grpc, port: 7411, appProtocol: kubernetes.io/h2c}
    - {name: web, port: 7412}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: coordinator
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: coordinator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: coordinator}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "7412"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: coordinator}
      containers:
        - name: coordinator
          image: clustersolver
          args:
            - coordinator
            - --listen=http://0.0.0.0:7411
            - --web=http://0.0.0.0:7412
            - --nats=nats://nats-0.nats:4222,nats://nats-1.nats:4222,nats://nats-2.nats:4222
            - --replicas=3
            - --quota=20GB
            - --log-format=json
          env:
            - name: CLUSTERSOLVER_CLIENT_TOKEN
              valueFrom: {secretKeyRef: {name: clustersolver, key: client-token}}
            - name: CLUSTERSOLVER_WORKER_TOKEN
              valueFrom: {secretKeyRef: {name: clustersolver, key: worker-token}}
            - name: CLUSTERSOLVER_NATS_USER
              value: clustersolver
            - name: CLUSTERSOLVER_NATS_PASSWORD
              valueFrom: {secretKeyRef: {name: clustersolver, key: nats-password}}
            # Add the name of your ingress, after a comma.
            - name: CLUSTERSOLVER_WEB_HOSTS
              value: coordinator
          ports:
            - {name: grpc, containerPort: 7411}
            - {name: web, containerPort: 7412}
          # The ledger's journal is read before any port opens.
          startupProbe:
            httpGet: {path: /healthz, port: web}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /readyz, port: web}
            periodSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: web}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 512Mi}
            limits: {memory: 4Gi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: coordinator
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: coordinator}
