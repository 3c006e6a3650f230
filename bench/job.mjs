// The job that every tool does: a deployment for each service of a fleet, from shared defaults and an overlay for each
// environment. Each service has two values that refer to others, and two that a function computes.

export const ENVIRONMENTS = [
  { name: "dev", replicas: 1 },
  { name: "test", replicas: 2 },
  { name: "live", replicas: 5 },
];

export const FIELDS = ["name", "port", "replicas", "cpu", "image", "queue"];

/** The text of one service. `field` gives what stands for each field. */
export function deployment(field) {
  return `---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ${field("name")}
  labels:
    app: ${field("name")}
spec:
  replicas: ${field("replicas")}
  template:
    spec:
      containers:
        - name: main
          image: ${field("image")}
          ports:
            - containerPort: ${field("port")}
          resources:
            requests:
              cpu: ${field("cpu")}
          env:
            - name: QUEUE_URL
              value: ${field("queue")}
`;
}

/** With `split`, there is a file for each service in each environment; otherwise one file, for the last environment. */
export function jobOf(count, split) {
  const services = Array.from({ length: count }, (_, index) => ({
    name: `app${String(index).padStart(5, "0")}`,
    port: 10_000 + index,
  }));
  const busy = services.filter((_, index) => index % 8 === 0);
  return { services, busy, split, environments: split ? ENVIRONMENTS : ENVIRONMENTS.slice(-1) };
}
