# Source this in bash for a throwaway PostgreSQL on loopback. It is stopped and deleted when the shell exits.
postgres_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
postgres_folder=$(mktemp -d /tmp/popwarehouse-postgres.XXXXXX)
postgres_port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
postgres_password=$(python3 -c 'import secrets; print(secrets.token_hex(12))')
echo "$postgres_password" > "$postgres_folder/password"

# PostgreSQL will not run as root.
as_postgres=()
if [ "$(id -u)" = 0 ]; then
    chown -R postgres "$postgres_folder"
    as_postgres=(runuser -u postgres --)
fi
postgres_tool() { (cd "$postgres_folder" && "${as_postgres[@]}" "$postgres_bin/$1" -D data "${@:2}" > /dev/null); }
trap 'postgres_tool pg_ctl stop -m immediate || true; rm -rf "$postgres_folder"' EXIT

postgres_tool initdb -U tester --pwfile password --auth scram-sha-256 --encoding UTF8 --no-locale --no-sync
postgres_tool pg_ctl start -w -l log \
    -o "-p $postgres_port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
export POPWAREHOUSE_TEST_POSTGRES="postgresql://tester:$postgres_password@127.0.0.1:$postgres_port/postgres"
