"""The trainee's pygame program: a client of the server."""
