apiVersion: apps/v1
kind: Deployment
metadata:
  name: closeout-worker
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: worker}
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
            matchLabels: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: worker}
      containers:
        - name: worker
          image: closeout
          command: [python, -m, worker]
          readinessProbe:
            exec: {command: [closeout, doctor, --worker]}
            periodSeconds: 30
            timeoutSeconds: 20
          # The heartbeat also stops while the database is away, so a restart waits for five minutes of silence.
          livenessProbe:
            exec: {command: [closeout, doctor, --worker]}
            periodSeconds: 60
            timeoutSeconds: 20
            failureThreshold: 5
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
  name: closeout-worker
spec:
  minAvailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: closeout, app.kubernetes.io/component: worker}
