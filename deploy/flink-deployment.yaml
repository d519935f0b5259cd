# The job under the Flink Kubernetes Operator, 1.13 or later: earlier ones do not know v2_2.
# It needs the image of deploy/Dockerfile, a storage class that offers ReadWriteMany, and the job's
# options in a secret:
#   kubectl create secret generic wisense --from-file=wisense.properties
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: wisense-state
spec:
  accessModes:
    - ReadWriteMany
  resources:
    requests:
      storage: 10Gi
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: wisense
spec:
  image: wisense:0.3.0
  flinkVersion: v2_2
  serviceAccount: flink
  # The operator does not watch the secret. After changing that, raise this number and apply again.
  restartNonce: 1
  flinkConfiguration:
    # Flink restarts a job that was running, but not one that failed to start.
    kubernetes.operator.job.restart.failed: "true"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///var/lib/wisense/ha
    execution.checkpointing.dir: file:///var/lib/wisense/checkpoints
    execution.checkpointing.savepoint-dir: file:///var/lib/wisense/savepoints
    execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.size: 0m
    web.submit.enable: "false"
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
  podTemplate:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9249"
    spec:
      securityContext:
        fsGroup: 9999 # the image's flink group
      # Many shared volumes, NFS among them, ignore fsGroup. Where this may not change the owner
      # either, give the volume to user 9999 on the server, and remove this container.
      initContainers:
        - name: own-state
          image: wisense:0.3.0
          command: [chown, "9999:9999", /var/lib/wisense]
          securityContext:
            runAsUser: 0
          volumeMounts:
            - name: state
              mountPath: /var/lib/wisense
      containers:
        - name: flink-main-container
          # For s3:// in place of the volume, switch on the image's plug-in:
          # env:
          #   - name: ENABLE_BUILT_IN_PLUGINS
          #     value: flink-s3-fs-presto-2.2.1.jar
          ports:
            - name: metrics
              containerPort: 9249
          volumeMounts:
            - name: state
              mountPath: /var/lib/wisense
            - name: options
              mountPath: /etc/wisense
              readOnly: true
      volumes:
        - name: state
          persistentVolumeClaim:
            claimName: wisense-state
        - name: options
          secret:
            secretName: wisense
  jobManager:
    replicas: 2
    resource:
      cpu: 1
      memory: 1536m
  taskManager:
    resource:
      cpu: 2
      memory: 3072m
  job:
    jarURI: local:///opt/flink/usrlib/wisense-job.jar
    entryClass: io.wisense.job.WisenseJob
    args:
      - --config
      - /etc/wisense/wisense.properties
      - --start.wait-for-kafka=1d
    parallelism: 2
    upgradeMode: savepoint
    state: running
