#!/bin/sh
# Makes a new installation's secrets, in a new folder (default: deploy/secrets):
#   kubernetes.yaml   the Secrets that the manifests name
#   *.env             the same for Compose
#   roles.sql         each service's role and schema, for Postgres's administrator to run
set -eu
folder=${1:-$(dirname "$0")/secrets}
if [ -e "$folder" ]; then
    echo "$folder exists. Stored data cannot be opened without the keys in it, so it is left alone." >&2
    exit 1
fi
umask 077
mkdir -p "$folder"
cd "$folder"

random() { od -An -N24 -tx1 /dev/urandom | tr -d ' \n'; }

# secret NAME TYPE KEY=VALUE...
secret() {
    printf -- '---\napiVersion: v1\nkind: Secret\nmetadata: {name: %s, namespace: girolane}\ntype: %s\nstringData:\n' "$1" "$2"
    shift 2
    for pair in "$@"; do printf '  %s: "%s"\n' "${pair%%=*}" "${pair#*=}"; done
} >>kubernetes.yaml

bank_token=$(random)
for service in gateway identity collections pis-gateway ais-gateway recurring-scheduler checkout-orders webhooks-out portal sandbox-bank; do
    own=$(random)
    keys=$(head -c 32 /dev/urandom | base64)
    printf 'GIROLANE_SERVICE_SECRET=%s\nGIROLANE_ENCRYPTION_KEYS=%s\n' "$own" "$keys" >>"$service.env"
    echo "GIROLANE_SERVICE_SECRETS_$(echo "$service" | tr 'a-z-' 'A-Z_')=$own" >>identity.env
    set -- "service-secret=$own" "encryption-keys=$keys"
    case $service in
    sandbox-bank)
        echo "GIROLANE_BANK_TOKEN=$bank_token" >>"$service.env"
        set -- "$@" "bank-token=$bank_token"
        ;;
    *-gateway) echo "GIROLANE_BANKS_SANDDEFF_TOKEN=$bank_token" >>"$service.env" ;;
    esac
    secret "girolane-$service" Opaque "$@"

    case $service in gateway | portal) continue ;; esac
    role=girolane_$(echo "$service" | tr - _)
    password=$(random)
    printf 'GIROLANE_DATABASE_USER=%s\nGIROLANE_DATABASE_PASSWORD=%s\n' "$role" "$password" >>"$service.env"
    secret "girolane-$service-database" kubernetes.io/basic-auth "username=$role" "password=$password"
    echo "CREATE ROLE $role LOGIN PASSWORD '$password'; GRANT $role TO CURRENT_USER; CREATE SCHEMA AUTHORIZATION $role;" >>roles.sql
done

installer=$(random)
echo "GIROLANE_SERVICE_SECRETS_INSTALLER=$installer" >installer.env
secret girolane-installer Opaque "service-secret=$installer"
# Where one company runs the installation, this follows the public URL. See FirstRunLink.
echo "/connect/first-run?ticket=$(printf 'first-run:%s' "$installer" | { sha256sum 2>/dev/null || shasum -a 256; } | cut -d' ' -f1)" >first-run.txt
echo "POSTGRES_PASSWORD=$(random)" >postgres.env
echo "GF_SECURITY_ADMIN_PASSWORD=$(random)" >grafana.env
# Postgres reads it as another user in its container. The folder keeps everyone else out.
chmod a+r roles.sql
echo "The secrets are in $folder. Keep a copy with your backups."
