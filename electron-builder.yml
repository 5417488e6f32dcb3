appId: org.nabla-apl.nabla
productName: Nabla
copyright: Copyright © The Nabla contributors
artifactName: nabla-${version}-${os}-${arch}.${ext}

directories:
  output: dist
  buildResources: resources/icons

# Every library but node-pty is in the bundles.
files:
  - out/{main,preload,renderer}/**
  - '!out/main/{cli*,job-*}'
  - resources/**
  - LICENSE

# Threads, child processes and native code need real files: see packagePath in main/paths.ts.
asarUnpack:
  - out/main/**
  - '!out/main/desktop.cjs'
  - resources/**
  - node_modules/node-pty/**

# node-pty uses Node-API, so the build that npm made serves Electron too.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

fileAssociations:
  - { ext: nws, name: Nabla workspace, description: Nabla workspace, mimeType: application/x-nabla-workspace, role: Editor }
  - { ext: apl, name: APL script, description: APL script, mimeType: text/x-apl, role: Editor }
  - { ext: apls, name: APL shell script, description: APL shell script, mimeType: text/x-apl-script, role: Editor }

linux:
  target: [AppImage, deb]
  executableName: nabla-apl
  # So that the desktop shows the window under the launcher's icon.
  syncDesktopName: true
  category: Development
  maintainer: The Nabla contributors
  synopsis: An IDE for APL

mac:
  target: dmg
  category: public.app-category.developer-tools

win:
  target: nsis

nsis:
  oneClick: false
  # electron-builder registers file associations only in a per-machine installation.
  perMachine: true
  allowToChangeInstallationDirectory: true
