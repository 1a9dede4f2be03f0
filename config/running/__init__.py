"""The processes of a running site: web server, worker cluster and schedule."""
