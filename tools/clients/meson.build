# The clients for Pd, SuperCollider and Max.
