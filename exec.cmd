@rem "npm start" runs the server with "exec", so that a Unix shell steps aside and the signals from npm reach the server.
@rem Windows has no such command and finds this file instead, which simply runs its arguments.
@%*
