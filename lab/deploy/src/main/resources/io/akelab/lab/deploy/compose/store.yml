  - credentials-postgres:/credentials/postgres:ro
  - store:/var/lib/akelab
environment:
  AKELAB_STORE: ${AKELAB_ARPF_STORE:-{{store}}}
  AKELAB_STORE_USER: akelab
  AKELAB_STORE_PASSWORD_FILE: /credentials/postgres/password
