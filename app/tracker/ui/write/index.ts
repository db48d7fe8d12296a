/** Defines the elements that write, which load after the first screen. */
import './comment-form.ts';
import './issue-editor.ts';
import './issue-picker.ts';
import './new-issue-view.ts';
import './outbox-link.ts';
import './outbox-view.ts';
import './pending-mark.ts';
import './write.css';
