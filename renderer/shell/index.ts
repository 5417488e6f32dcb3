// What the shell offers to features.
export { allCommands, hasCommand, IS_MAC, keyLabelOf, keyLabelsOf, registerCommand, runCommand } from './commands';
export type { Command, MenuName } from './commands';
export { ask, confirm, prompt } from './dialogs';
export { button, element, icon, iconButton } from './dom';
export { Emitter } from './emitter';
export { header } from './header';
export { onChord } from './keybindings';
export { showModal } from './modal';
export { notify, notifyError } from './notifications';
export { activePanel, findPanel, onActivePanelChange, openPanel, openPanels, registerPanel } from './panels';
export type { PanelContent, PanelHandle, PanelType } from './panel-types';
export { type MenuEntry, showContextMenu } from './popup-menu';
export { quickPick } from './quick-pick';
export { onSettingsChange, settings, settingsFile, updateSettings } from './settings';
export { addStatusItem, type StatusItem } from './status-bar';
export { activeText, registerTextTarget, type TextTarget, textTargetAround } from './text-focus';
export { CODE_FONT, onThemeChange, theme } from './theme';
export type { SyntaxRole, Theme } from './theme-colors';
