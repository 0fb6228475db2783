apiVersion: v1
kind: Service
metadata:
  name: mme1
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: mme1}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
    - {name: backhaul, port: 7713}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: mme1
spec:
  serviceName: mme1
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: mme1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: mme1, app.kubernetes.io/component: mme}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: node
          image: akelab:0.1.0
          args: [akelab, node, mme1, --file, /etc/akelab/lab.yaml]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            requests: {cpu: 50m, memory: 192Mi}
            limits: {memory: 512Mi}
          startupProbe: {tcpSocket: {port: 7711}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: 7711}}
          readinessProbe: {httpGet: {path: /healthz, port: 7711}, periodSeconds: 5, timeoutSeconds: 3}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: lab-file, mountPath: /etc/akelab, readOnly: true}
            - {name: credentials, mountPath: /credentials/mme1, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-mme1}}
---
apiVersion: v1
kind: Service
metadata:
  name: enb1
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: enb1}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: enb1
spec:
  serviceName: enb1
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: enb1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: enb1, app.kubernetes.io/component: enb}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: node
          image: akelab:0.1.0
          args: [akelab, node, enb1, --file, /etc/akelab/lab.yaml]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            requests: {cpu: 50m, memory: 192Mi}
            limits: {memory: 512Mi}
          startupProbe: {tcpSocket: {port: 7711}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: 7711}}
          readinessProbe: {httpGet: {path: /healthz, port: 7711}, periodSeconds: 5, timeoutSeconds: 3}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: lab-file, mountPath: /etc/akelab, readOnly: true}
            - {name: credentials, mountPath: /credentials/enb1, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-enb1}}
---
apiVersion: v1
kind: Service
metadata:
  name: enb2
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: enb2}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
    - {name: backhaul, port: 7713}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: enb2
spec:
  serviceName: enb2
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: enb2}
  template:
    metadata:
      labels: {app.kubernetes.io/name: enb2, app.kubernetes.io/component: enb}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: node
          image: akelab:0.1.0
          args: [akelab, node, enb2, --file, /etc/akelab/lab.yaml]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            requests: {cpu: 50m, memory: 192Mi}
            limits: {memory: 512Mi}
          startupProbe: {tcpSocket: {port: 7711}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: 7711}}
          readinessProbe: {httpGet: {path: /healthz, port: 7711}, periodSeconds: 5, timeoutSeconds: 3}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: lab-file, mountPath: /etc/akelab, readOnly: true}
            - {name: credentials, mountPath: /credentials/enb2, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-enb2}}
---
apiVersion: v1
kind: Service
metadata:
  name: sgsn1
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: sgsn1}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
    - {name: backhaul, port: 7713}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: sgsn1
spec:
  serviceName: sgsn1
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: sgsn1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: sgsn1, app.kubernetes.io/component: sgsn}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: node
          image: akelab:0.1.0
          args: [akelab, node, sgsn1, --file, /etc/akelab/lab.yaml]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            requests: {cpu: 50m, memory: 192Mi}
            limits: {memory: 512Mi}
          startupProbe: {tcpSocket: {port: 7711}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: 7711}}
          readinessProbe: {httpGet: {path: /healthz, port: 7711}, periodSeconds: 5, timeoutSeconds: 3}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: lab-file, mountPath: /etc/akelab, readOnly: true}
            - {name: credentials, mountPath: /credentials/sgsn1, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-sgsn1}}
---
apiVersion: v1
kind: Service
metadata:
  name: rnc1
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: rnc1}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: rnc1
spec:
  serviceName: rnc1
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: rnc1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: rnc1, app.kubernetes.io/component: rnc}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: node
          image: akelab:0.1.0
          args: [akelab, node, rnc1, --file, /etc/akelab/lab.yaml]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            requests: {cpu: 50m, memory: 192Mi}
            limits: {memory: 512Mi}
          startupProbe: {tcpSocket: {port: 7711}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: 7711}}
          readinessProbe: {httpGet: {path: /healthz, port: 7711}, periodSeconds: 5, timeoutSeconds: 3}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: lab-file, mountPath: /etc/akelab, readOnly: true}
            - {name: credentials, mountPath: /credentials/rnc1, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-rnc1}}
