# Every pod mounts this. Its storage class must offer ReadWriteMany and hard links, as NFS does.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: tailrace-archive
  labels:
    app.kubernetes.io/name: tailrace
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
