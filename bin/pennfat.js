#!/usr/bin/env node
import '../dist/pennfat.js';
