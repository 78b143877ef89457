# Who is told of alerts: see docs/delivery.md. With no route here, nobody is.
# Keep secrets out of this file: ${NAME} is read from .env, or from the Kubernetes secret.
#
# - name: scheduler
#   apprise: mailtos://tailrace:${SMTP_PASSWORD}@mail.example.com?to=scheduler@example.com
