import browser from 'webextension-polyfill';

void browser.devtools.panels.create('Teascope', '/icons/32.png', '/devtools/panel.html');
