# Made by porter for {{:env}}. Change the template, not this file.
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{[:app :name]}}
data:
  settings.json: |
    {{(porter/render "settings.json")}}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{[:app :name]}}
spec:
  replicas: {{[:app :replicas]}}
  selector:
    matchLabels:
      app: {{[:app :name]}}
  template:
    metadata:
      labels:
        app: {{[:app :name]}}
      annotations:
        # It changes when the settings do, and Kubernetes then restarts the pods.
        checksum/settings: {{(porter/sha256 (porter/render "settings.json"))}}
    spec:
      containers:
        - name: {{[:app :name]}}
          image: {{[:app :image]}}
          volumeMounts:
            - name: settings
              mountPath: /etc/{{[:app :name]}}
      volumes:
        - name: settings
          configMap:
            name: {{[:app :name]}}
