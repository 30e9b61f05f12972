import { compileDeviceSchema } from '../../src/gateway/devices/compile-device-schema.js';
import { moduleOf, sourceOf } from './schema.js';

const MODEL = `module d {
  yang-version 1.1; namespace "urn:d"; prefix dev;
  identity kind; identity red { base kind; }
  container top {
    leaf motd { type string; }
    leaf mtu { type uint16 { range "68..max"; } default 1500; }
    leaf on { type boolean; }
    leaf kind { type identityref { base kind; } }
    leaf uptime { type uint32; config false; }
    leaf-list load { type uint8; config false; }
    leaf-list dns { type string; ordered-by user; }
    list rule {
      key name; ordered-by user;
      leaf name { type string { length "1..8"; } }
      leaf act { type string; }
      leaf note { type string; }
      notification hit { leaf count { type uint8; } }
    }
    list pair { key "kind n"; leaf kind { type identityref { base kind; } } leaf n { type uint8; } }
    choice way { leaf left { type empty; } leaf right { type empty; } }
  }
  container secret { leaf word { type string; } }
  notification alarm { leaf level { type uint8; } leaf text { type string; } }
  rpc ping { output { leaf time { type uint8; } leaf lost { type uint8; } } }
}`;

const EXTRA = moduleOf('e', 'import d { prefix d; } augment /d:top { leaf extra { type string; } }');

/** A small device's schema, for the tests of decoding and of YANG-Push. */
export const deviceModel = compileDeviceSchema({ sources: [MODEL, EXTRA].map(sourceOf) });
