apiVersion: v1
kind: ConfigMap
metadata:
  name: nats
data:
  nats.conf: |
    server_name: $POD_NAME
    listen: "0.0.0.0:4222"
    http: "0.0.0.0:8222"
    jetstream {
      store_dir: "/data"
    }
    authorization {
      user: clustersolver
      password: $NATS_QUOTED_PASSWORD
    }
    cluster {
      name: clustersolver
      listen: "0.0.0.0:6222"
      no_advertise: true
      authorization {
        user: route
        password: $NATS_QUOTED_PASSWORD
      }
      routes: $NATS_ROUTES
    }
---
apiVersion: v1
kind: Service
metadata:
  name: nats
spec:
  clusterIP: None
  # The servers must find each other before any is ready.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: nats}
  ports:
    - {name: client, port: 4222}
    - {name: cluster, port: 6222}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  serviceName: nats
  replicas: 3
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: nats}
  template:
    metadata:
      labels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: nats}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1000, runAsGroup: 1000, fsGroup: 1000, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: nats}
      containers:
        - name: nats
          # Releases before 2.10.23 can lose JetStream data in a crash.
          image: nats:2.10.29-alpine
          command: [nats-server, --config, /etc/nats/nats.conf]
          env:
            - name: POD_NAME
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
            - name: PASSWORD
              valueFrom: {secretKeyRef: {name: clustersolver, key: nats-password}}
            # NATS parses a variable as configuration, and would take a password such as 4e2f for a number.
            - name: NATS_QUOTED_PASSWORD
              value: '"$(PASSWORD)"'
            - name: NATS_ROUTES
              value: >-
                ["nats://route:$(PASSWORD)@nats-0.nats:6222", "nats://route:$(PASSWORD)@nats-1.nats:6222",
                "nats://route:$(PASSWORD)@nats-2.nats:6222"]
          ports:
            - {name: client, containerPort: 4222}
            - {name: cluster, containerPort: 6222}
            - {name: monitor, containerPort: 8222}
          startupProbe:
            httpGet: {path: /healthz, port: monitor}
            periodSeconds: 5
            failureThreshold: 120
          readinessProbe:
            httpGet: {path: "/healthz?js-server-only=true", port: monitor}
          livenessProbe:
            httpGet: {path: "/healthz?js-enabled-only=true", port: monitor}
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 1Gi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: config, mountPath: /etc/nats}
            - {name: data, mountPath: /data}
      volumes:
        - {name: config, configMap: {name: nats}}
  volumeClaimTemplates:
    # JetStream takes three quarters of this, which leaves room above the coordinators' --quota.
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources: {requests: {storage: 32Gi}}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nats
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: nats}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: nats
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: clustersolver, app.kubernetes.io/component: nats}
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: clustersolver}
            matchExpressions:
              - {key: app.kubernetes.io/component, operator: In, values: [nats, coordinator]}
