(() => {
  'use strict';
  const data = JSON.parse(document.getElementById('replay-data').textContent);
  const levels = atob(data.levels);
  const canvas = document.getElementById('lanes');
  const play = document.getElementById('play');
  const slider = document.getElementById('time');
  const clock = document.getElementById('clock');

  const frameMilliseconds = 40;
  const width = 900;
  const left = 60;
  const right = width - 24;
  const laneHeight = data.lanes > 6 ? 18 : 30;
  const laneGap = 2;
  const bottom = data.lanes * laneHeight + 4;
  const height = bottom + 70;
  const legendLine = bottom + 46;

  // Drawn at twice the size, to stay sharp in print.
  const sharpness = 2;
  canvas.width = sharpness * width;
  canvas.height = sharpness * height;
  const pen = canvas.getContext('2d');
  pen.scale(sharpness, sharpness);
  pen.font = '13px Arial, Helvetica, sans-serif';
  pen.textBaseline = 'middle';

  const along = position => left + (right - left) * (position - data.start) / (data.end - data.start);
  const laneTop = lane => bottom - lane * laneHeight;

  function write(text, x, y, align) {
    pen.fillStyle = '#222';
    pen.textAlign = align;
    pen.fillText(text, x, y);
  }

  function strip(count, levelAt, x, y, length, thickness) {
    // Neighbours overlap a little, so that no seam shows between them.
    const overlap = 0.6;
    for (let i = 0; i < count; i++) {
      pen.fillStyle = data.colours[levelAt(i)];
      pen.fillRect(x + i * length / count, y, length / count + overlap, thickness);
    }
  }

  function drawScales() {
    for (const tick of data.ticks) {
      write(tick.label, along(tick.position), bottom + 13, 'center');
    }
    write(data.positionLabel, left, legendLine, 'left');
    write(data.speedLabel + '   0', right - 208, legendLine, 'right');
    strip(data.colours.length, i => i, right - 200, bottom + 39, 160, 14);
    write(data.topSpeed, right - 32, legendLine, 'left');
  }

  function draw() {
    const frame = Number(slider.value);
    const time = data.times[frame];
    pen.clearRect(0, 0, width, height);
    for (let lane = 1; lane <= data.lanes; lane++) {
      const first = (frame * data.lanes + lane - 1) * data.stretches;
      strip(data.stretches, i => levels.charCodeAt(first + i), left, laneTop(lane), right - left, laneHeight - laneGap);
      write('Lane ' + lane, left - 8, laneTop(lane) + laneHeight / 2, 'right');
    }
    for (const closure of data.closures.filter(closure => closure.start <= time && time < closure.end)) {
      for (const lane of closure.lanes) {
        const start = along(closure.from);
        const box = [start, laneTop(lane), along(closure.to) - start, laneHeight - laneGap];
        pen.fillStyle = '#fff';
        pen.strokeStyle = '#d55e00';
        pen.lineWidth = 2;
        pen.fillRect(...box);
        pen.strokeRect(...box);
      }
    }
    drawScales();
    clock.value = data.labels[frame];
    slider.setAttribute('aria-valuetext', data.labels[frame]);
  }

  let timer = null;
  function setPlaying(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(advance, frameMilliseconds) : null;
    play.textContent = playing ? 'Pause' : 'Play';
  }

  function advance() {
    slider.stepUp();
    draw();
    if (slider.value === slider.max) {
      setPlaying(false);
    }
  }

  slider.max = data.times.length - 1;
  slider.value = data.opening;
  slider.addEventListener('input', draw);
  play.addEventListener('click', () => {
    if (timer === null && slider.value === slider.max) {
      slider.value = 0;
    }
    setPlaying(timer === null);
  });
  draw();
})();
