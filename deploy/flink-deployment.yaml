# The job under the Flink Kubernetes Operator. It needs the image of deploy/Dockerfile, a storage
# class that offers ReadWriteMany, and the job's options in a secret:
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
  image: wisense:0.2.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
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
      containers:
        - name: flink-main-container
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
    parallelism: 2
    upgradeMode: savepoint
    state: running
