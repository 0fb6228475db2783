apiVersion: v1
kind: Service
metadata:
  name: lab
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: lab}
  ports:
    - {name: control, port: 7700}
    - {name: metrics, port: 7701}
    - {name: console, port: 7702}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: lab
spec:
  serviceName: lab
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: lab}
  template:
    metadata:
      labels: {app.kubernetes.io/name: lab, app.kubernetes.io/component: control}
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
          args: [akelab, node, lab, --file, /etc/akelab/lab.yaml, --listen, "0.0.0.0:7700"]
          env:
            - name: AKELAB_TOKEN
              valueFrom: {secretKeyRef: {name: credentials-lab, key: token}}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            requests: {cpu: 50m, memory: 192Mi}
            limits: {memory: 512Mi}
          startupProbe: {tcpSocket: {port: 7701}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: 7701}}
          readinessProbe: {httpGet: {path: /healthz, port: 7701}, periodSeconds: 5, timeoutSeconds: 3}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: lab-file, mountPath: /etc/akelab, readOnly: true}
            - {name: credentials, mountPath: /credentials/lab, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, secret: {secretName: private-lab-file}}
        - {name: credentials, secret: {secretName: credentials-lab}}
---
apiVersion: v1
kind: Service
metadata:
  name: arpf
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: arpf}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: arpf
spec:
  serviceName: arpf
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: arpf}
  template:
    metadata:
      labels: {app.kubernetes.io/name: arpf, app.kubernetes.io/component: arpf}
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
          args: [akelab, node, arpf, --file, /etc/akelab/lab.yaml]
          env:
            - {name: AKELAB_STORE, value: "jdbc:postgresql://postgres:5432/akelab"}
            - {name: AKELAB_STORE_USER, value: akelab}
            - name: AKELAB_STORE_PASSWORD
              valueFrom: {secretKeyRef: {name: credentials-postgres, key: password}}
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
            - {name: credentials, mountPath: /credentials/arpf, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, secret: {secretName: private-lab-file}}
        - {name: credentials, secret: {secretName: credentials-arpf}}
---
apiVersion: v1
kind: Service
metadata:
  name: arpf2
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: arpf2}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: arpf2
spec:
  serviceName: arpf2
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: arpf2}
  template:
    metadata:
      labels: {app.kubernetes.io/name: arpf2, app.kubernetes.io/component: arpf}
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
          args: [akelab, node, arpf2, --file, /etc/akelab/lab.yaml]
          env:
            - {name: AKELAB_STORE, value: "jdbc:postgresql://postgres:5432/akelab"}
            - {name: AKELAB_STORE_USER, value: akelab}
            - name: AKELAB_STORE_PASSWORD
              valueFrom: {secretKeyRef: {name: credentials-postgres, key: password}}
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
            - {name: credentials, mountPath: /credentials/arpf2, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, secret: {secretName: private-lab-file}}
        - {name: credentials, secret: {secretName: credentials-arpf2}}
---
apiVersion: v1
kind: Service
metadata:
  name: ausf
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: ausf}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: ausf
spec:
  serviceName: ausf
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: ausf}
  template:
    metadata:
      labels: {app.kubernetes.io/name: ausf, app.kubernetes.io/component: ausf}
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
          args: [akelab, node, ausf, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/ausf, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-ausf}}
---
apiVersion: v1
kind: Service
metadata:
  name: ausf2
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: ausf2}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: ausf2
spec:
  serviceName: ausf2
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: ausf2}
  template:
    metadata:
      labels: {app.kubernetes.io/name: ausf2, app.kubernetes.io/component: ausf}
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
          args: [akelab, node, ausf2, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/ausf2, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-ausf2}}
---
apiVersion: v1
kind: Service
metadata:
  name: ue-sim
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: ue-sim}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: ue-sim
spec:
  serviceName: ue-sim
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: ue-sim}
  template:
    metadata:
      labels: {app.kubernetes.io/name: ue-sim, app.kubernetes.io/component: ue-sim}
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
          args: [akelab, node, ue-sim, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/ue-sim, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-ue-sim}}
---
apiVersion: v1
kind: Service
metadata:
  name: upf1
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: upf1}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
    - {name: backhaul, port: 7713}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: upf1
spec:
  serviceName: upf1
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: upf1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: upf1, app.kubernetes.io/component: upf}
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
          args: [akelab, node, upf1, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/upf1, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-upf1}}
---
apiVersion: v1
kind: Service
metadata:
  name: amf1
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: amf1}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
    - {name: backhaul, port: 7713}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: amf1
spec:
  serviceName: amf1
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: amf1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: amf1, app.kubernetes.io/component: amf}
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
          args: [akelab, node, amf1, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/amf1, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-amf1}}
---
apiVersion: v1
kind: Service
metadata:
  name: gnb1
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: gnb1}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: gnb1
spec:
  serviceName: gnb1
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: gnb1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gnb1, app.kubernetes.io/component: gnb}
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
          args: [akelab, node, gnb1, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/gnb1, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-gnb1}}
---
apiVersion: v1
kind: Service
metadata:
  name: gnb2
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: gnb2}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
    - {name: backhaul, port: 7713}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: gnb2
spec:
  serviceName: gnb2
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: gnb2}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gnb2, app.kubernetes.io/component: gnb}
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
          args: [akelab, node, gnb2, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/gnb2, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-gnb2}}
---
apiVersion: v1
kind: Service
metadata:
  name: gnb3
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: gnb3}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
    - {name: backhaul, port: 7713}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: gnb3
spec:
  serviceName: gnb3
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: gnb3}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gnb3, app.kubernetes.io/component: gnb}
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
          args: [akelab, node, gnb3, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/gnb3, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-gnb3}}
---
apiVersion: v1
kind: Service
metadata:
  name: gnb4
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: gnb4}
  ports:
    - {name: admin, port: 7710}
    - {name: metrics, port: 7711}
    - {name: service, port: 7712}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: gnb4
spec:
  serviceName: gnb4
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: gnb4}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gnb4, app.kubernetes.io/component: gnb}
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
          args: [akelab, node, gnb4, --file, /etc/akelab/lab.yaml]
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
            - {name: credentials, mountPath: /credentials/gnb4, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, configMap: {name: lab-file}}
        - {name: credentials, secret: {secretName: credentials-gnb4}}
