- name: Reference
  href: ../../artifacts/api-metadata/
