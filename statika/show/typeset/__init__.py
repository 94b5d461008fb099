"""Setting the records of the working in type. Nothing here knows any mechanics."""
