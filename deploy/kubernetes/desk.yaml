apiVersion: apps/v1
kind: Deployment
metadata:
  name: closeout-desk
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: desk}
  template:
    metadata:
      labels: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: desk}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8000", prometheus.io/path: /metrics}
    spec:
      automountServiceAccountToken: false
      # A Service's own variables would start with CLOSEOUT_ too.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: desk}
      containers:
        - name: desk
          image: closeout
          command: [closeout, desk, --host, 0.0.0.0, --port, "8000"]
          ports:
            - {name: http, containerPort: 8000}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          envFrom:
            - configMapRef: {name: closeout}
            - secretRef: {name: closeout}
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: signing-key, mountPath: /etc/closeout, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: signing-key
          secret: {secretName: closeout-signing-key, defaultMode: 0440}
        - name: scratch
          emptyDir: {medium: Memory, sizeLimit: 512Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: closeout-desk
spec:
  minAvailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: desk}
---
apiVersion: v1
kind: Service
metadata:
  name: closeout-desk
spec:
  selector: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: desk}
  ports:
    - {name: http, port: 80, targetPort: http}
