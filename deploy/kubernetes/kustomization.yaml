# Workers and desks, for a PostgreSQL database and a Temporal cluster that are run elsewhere.
# Create the two secrets first: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [settings.yaml, worker.yaml, desk.yaml]
images:
  - {name: closeout, newTag: 0.1.0}
